using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.Extensions.Logging;

namespace Wirefit.FluentValidation;

/// <summary>Names, once each, the members that a rule compares with although it may not be given their value.</summary>
internal sealed partial class BlindComparisons(ILogger<BlindComparisons> log)
{
    private readonly ConcurrentDictionary<MemberInfo, bool> _named = [];

    public void Name(MemberInfo other)
    {
        if (_named.TryAdd(other, true))
        {
            Warn(other.DeclaringType?.Name, other.Name);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "A validator compares with {Type}.{Member}, which some callers cannot write. Where it is hidden or masked, " +
        "the rule is not given its stored value. Make that check in the function.")]
    private partial void Warn(string? type, string member);
}
