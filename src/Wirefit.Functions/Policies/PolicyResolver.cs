namespace Wirefit.Functions;

/// <summary>Looks up the views and formats that a policy names, and reports those that do not exist.</summary>
internal sealed class PolicyResolver(
    IReadOnlyDictionary<string, WireFormat> appFormats, WireSerializer serializer, StartupFaults faults)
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

    private static Offer OfferOf(WireFormat format, PolicySettings settings) =>
        new(format, Array.FindAll(settings.Models, model => IsCalled(format, model.Format)));

    private static bool IsCalled(WireFormat format, string name) =>
        format.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private ResolvedPolicy Resolve(PolicySettings settings, string owner)
    {
        var view = FindView(settings.View?.Name, owner) ?? 0;
        var ceiling = FindView(settings.View?.Ceiling, owner) ?? view;
        if (ceiling < view)
        {
            faults.Add(owner, $"The ceiling '{_views[ceiling]}' comes before the view '{_views[view]}'. "
                + "Name a wider view as upTo, or leave it out.");
        }

        var offered = FindFormats(settings.Offered?.Names ?? ["json", "xml"], settings, owner);
        var readable = settings.Accepted is null
            ? Array.FindAll(offered, format => format.CanRead)
            : FindFormats(settings.Accepted, settings, owner);
        CheckDirections(offered, readable, owner);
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
            Offers = Array.ConvertAll(offered, format => OfferOf(format, settings)),
            Readable = readable,
        };
    }

    private void CheckDirections(WireFormat[] offered, WireFormat[] readable, string owner)
    {
        foreach (var format in offered.Where(format => !format.CanWrite))
        {
            faults.Add(owner, $"The format '{format.Name}' cannot be written. Name it in Accepts instead.");
        }

        foreach (var format in readable.Where(format => !format.CanRead))
        {
            faults.Add(owner, $"The format '{format.Name}' cannot be read. Take it out of Accepts.");
        }
    }

    private int? FindView(string? name, string owner)
    {
        if (name is null)
        {
            return null;
        }

        if (_views.Contains(name))
        {
            return _views.IndexOf(name);
        }

        faults.Add(owner, $"The view '{name}' does not exist. "
            + $"Use one of {string.Join(", ", _views)}, or add it to app.Views(...).");
        return null;
    }

    private WireFormat[] FindFormats(string[] names, PolicySettings settings, string owner)
    {
        List<WireFormat> found = [];
        foreach (var name in names)
        {
            var own = Array.Find(settings.OwnFormats, format => IsCalled(format, name));
            if ((own ?? appFormats.GetValueOrDefault(name)) is { } format)
            {
                found.Add(format);
            }
            else
            {
                faults.Add(owner, $"The format '{name}' does not exist. "
                    + $"Use one of {string.Join(", ", appFormats.Keys)}, or add it with app.AddFormat(...).");
            }
        }

        return [.. found];
    }
}
