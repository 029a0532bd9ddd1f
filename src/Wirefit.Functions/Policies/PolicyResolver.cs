namespace Wirefit.Functions;

/// <summary>Looks up the views and formats that a policy names, and reports those that do not exist.</summary>
internal sealed class PolicyResolver(WirefitApp app, WireSerializer serializer, StartupFaults faults)
{
    private readonly List<string> _views = [.. serializer.Views];
    private readonly HashSet<WireFormat> _checked = [];

    public PolicySet Resolve(PolicyStack stack, string owner) => new(stack, settings => Resolve(settings, owner));

    /// <summary>Asks each format, once, for the faults in its own configuration.</summary>
    public void CheckFormats(IEnumerable<WireFormat> formats)
    {
        foreach (var format in formats.Where(_checked.Add))
        {
            faults.Add($"Format {format.Name}", format.FindFaults(serializer));
        }
    }

    private ResolvedPolicy Resolve(PolicySettings settings, string owner)
    {
        var view = FindView(settings.View?.Name, owner) ?? 0;
        var ceiling = FindView(settings.View?.Ceiling, owner) ?? view;
        if (ceiling < view)
        {
            faults.Add(owner, $"The ceiling '{_views[ceiling]}' comes before the view '{_views[view]}'. Name a wider view as upTo, or leave it out.");
        }

        var offered = FindFormats(settings.Offered?.Names ?? ["json", "xml"], settings, owner);
        var readable = settings.Accepted is null ? [.. offered.Where(format => format.CanRead)] : FindFormats(settings.Accepted, settings, owner);
        faults.Add(owner, offered.Where(format => !format.CanWrite).Select(format => $"The format '{format.Name}' cannot be written. Name it in Accepts instead."));
        faults.Add(owner, readable.Where(format => !format.CanRead).Select(format => $"The format '{format.Name}' cannot be read. Take it out of Accepts."));
        _ = FindFormats([.. settings.Models.Select(model => model.Format)], settings, owner);
        CheckFormats(settings.OwnFormats);
        foreach (var type in settings.Models.Select(model => model.Type).Append(settings.Errors?.Type).OfType<Type>())
        {
            faults.Add(owner, serializer.FindOutputFaults(type));
        }

        return new ResolvedPolicy
        {
            Settings = settings,
            Options = new WireOptions(_views[view]) { Ceiling = _views[ceiling], Style = settings.Style },
            ErrorOptions = new WireOptions(_views[0]) { Style = settings.Style },
            IsAboveFirstView = view > 0,
            Offers = [.. offered.Select(format => new Offer(format, [.. settings.Models.Where(model => model.Format.Equals(format.Name, StringComparison.OrdinalIgnoreCase))]))],
            Readable = readable,
        };
    }

    private int? FindView(string? name, string owner)
    {
        if (name is null || _views.Contains(name))
        {
            return name is null ? null : _views.IndexOf(name);
        }

        faults.Add(owner, $"The view '{name}' does not exist. Use one of {string.Join(", ", _views)}, or add it to app.Views(...).");
        return null;
    }

    private WireFormat[] FindFormats(string[] names, PolicySettings settings, string owner)
    {
        faults.Add(owner, names.Where(name => Find(name) is null).Select(name =>
            $"The format '{name}' does not exist. Use one of {string.Join(", ", app.Formats.Keys)}, or add it with app.AddFormat(...)."));
        return [.. names.Select(Find).OfType<WireFormat>()];

        WireFormat? Find(string name) => Array.Find(settings.OwnFormats, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? app.Formats.GetValueOrDefault(name);
    }
}
