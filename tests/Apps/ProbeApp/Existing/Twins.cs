using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;

namespace ProbeApp.Existing;

/// <summary>
/// Gives each function under <c>before/</c> a twin under <c>after/</c>, so that a test can compare the same code
/// with and without Wirefit. It takes out this namespace's functions unless they are asked for.
/// </summary>
public sealed class Twins(bool isOn, bool isIntegrated) : IFunctionMetadataTransformer
{
    public string Name => nameof(Twins);

    public void Transform(IList<IFunctionMetadata> original)
    {
        foreach (var function in original.Where(IsExisting).ToList())
        {
            if (!isOn || (!isIntegrated && function.EntryPoint!.Contains(nameof(AspNetOnly), StringComparison.Ordinal)))
            {
                original.Remove(function);
            }
            else if (function.RawBindings!.Any(binding => binding.Contains("before/", StringComparison.Ordinal)))
            {
                original.Add(TwinOf(function));
            }
        }
    }

    private static bool IsExisting(IFunctionMetadata function) =>
        function.EntryPoint!.StartsWith(typeof(Twins).Namespace!, StringComparison.Ordinal);

    private static DefaultFunctionMetadata TwinOf(IFunctionMetadata function) => new()
    {
        Name = $"{function.Name}After",
        Language = function.Language,
        ScriptFile = function.ScriptFile,
        EntryPoint = function.EntryPoint,
        RawBindings = [.. function.RawBindings!.Select(text => text.Replace("before/", "after/", StringComparison.Ordinal))],
    };
}
