namespace Wirefit.Functions;

/// <summary>
/// Collects faults and warnings so that one start reports them all, and each only once however many functions share it.
/// </summary>
internal sealed class StartupFaults
{
    private readonly OrderedDictionary<string, List<string>> _faults = [];
    private readonly OrderedDictionary<string, List<string>> _warnings = [];

    public IEnumerable<string> Warnings => Describe(_warnings);

    public void Add(string owner, params IEnumerable<string> faults) => Collect(_faults, owner, faults);

    /// <summary>Names what is not obeyed, and need not stop the app.</summary>
    public void Warn(string owner, params IEnumerable<string> warnings) => Collect(_warnings, owner, warnings);

    public void ThrowIfAny()
    {
        if (_faults.Count > 0)
        {
            throw new WirefitStartupException([.. Describe(_faults)]);
        }
    }

    private static void Collect(OrderedDictionary<string, List<string>> owners, string owner, IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            owners.TryAdd(text, []);
            owners[text].Add(owner);
        }
    }

    private static IEnumerable<string> Describe(OrderedDictionary<string, List<string>> owners) =>
        owners.Select(item => $"{Describe([.. item.Value.Distinct()])}: {item.Key}");

    private static string Describe(List<string> owners) =>
        string.Join(", ", owners.Take(3)) + (owners.Count > 3 ? $" and {owners.Count - 3} more" : "");
}
