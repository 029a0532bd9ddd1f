namespace Wirefit.Functions;

/// <summary>Collects faults so that one start reports them all, and each only once however many functions share it.</summary>
internal sealed class StartupFaults
{
    private readonly OrderedDictionary<string, List<string>> _owners = [];

    public void Add(string owner, params IEnumerable<string> faults)
    {
        foreach (var fault in faults)
        {
            _owners.TryAdd(fault, []);
            _owners[fault].Add(owner);
        }
    }

    public void ThrowIfAny()
    {
        if (_owners.Count > 0)
        {
            throw new WirefitStartupException([.. _owners.Select(item => $"{Describe([.. item.Value.Distinct()])}: {item.Key}")]);
        }
    }

    private static string Describe(List<string> owners) => string.Join(", ", owners.Take(3)) + (owners.Count > 3 ? $" and {owners.Count - 3} more" : "");
}
