namespace Wirefit.Serialization;

/// <summary>Replaces a string with <c>****</c> and, optionally, its last characters. Input cannot change a masked member.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class MaskedAttribute : Attribute
{
    private const string Stars = "****";

    /// <summary>The first view that shows the whole value. By default none does.</summary>
    public string? Until { get; init; }

    /// <summary>How many final characters stay readable. A value no longer than this is masked whole. Default 0.</summary>
    public int KeepLast { get; init; }

    // A fixed number of stars keeps the length private too.
    internal string Apply(string value)
    {
        if (KeepLast <= 0 || value.Length <= KeepLast)
        {
            return Stars;
        }

        var tail = value.AsSpan(value.Length - KeepLast);
        return string.Concat(Stars, char.IsLowSurrogate(tail[0]) ? tail[1..] : tail);
    }
}
