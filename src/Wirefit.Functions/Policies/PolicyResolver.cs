namespace Wirefit.Functions;

/// <summary>Looks up the views and formats that a policy names, and reports those that do not exist.</summary>
internal sealed class PolicyResolver(WirefitApp app, WireSerializer serializer, StartupFaults faults)
{
    private readonly List<string> _views = [.. serializer.Views];

    public PolicySet Resolve(PolicyStack stack, string owner) => new(stack, settings => Resolve(settings, owner));

    private ResolvedPolicy Resolve(PolicySettings settings, string owner)
    {
        var view = FindView(settings.View?.Name, owner) ?? 0;
        var ceiling = FindView(settings.View?.Ceiling, owner) ?? view;
        if (ceiling < view)
        {
            faults.Add(owner, $"The ceiling '{_views[ceiling]}' comes before the view '{_views[view]}'. Name a wider view as upTo, or leave it out.");
        }

        var offered = FindFormats(settings.Offered?.Names ?? ["json", "xml"], owner);
        var readable = settings.Accepted is null ? [.. offered.Where(format => format.CanRead)] : FindFormats(settings.Accepted, owner);
        faults.Add(owner, offered.Where(format => !format.CanWrite).Select(format => $"The format '{format.Name}' cannot be written. Name it in Accepts instead."));
        faults.Add(owner, readable.Where(format => !format.CanRead).Select(format => $"The format '{format.Name}' cannot be read. Take it out of Accepts."));
        _ = FindFormats([.. settings.Models.Select(model => model.Format)], owner);
        foreach (var type in settings.Models.Select(model => model.Type).Append(settings.Errors?.Type).OfType<Type>())
        {
            faults.Add(owner, serializer.FindOutputFaults(type));
        }

        return new ResolvedPolicy
        {
            Settings = settings,
            Options = new WireOptions(_views[view]) { Ceiling = _views[ceiling], Style = settings.Style },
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

    private WireFormat[] FindFormats(string[] names, string owner)
    {
        faults.Add(owner, names.Where(name => !app.Formats.ContainsKey(name)).Select(name =>
            $"The format '{name}' does not exist. Use one of {string.Join(", ", app.Formats.Keys)}, or add it with app.AddFormat(...)."));
        return [.. names.Select(app.Formats.GetValueOrDefault).OfType<WireFormat>()];
    }
}
