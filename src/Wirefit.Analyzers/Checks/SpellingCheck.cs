namespace Wirefit.Analyzers;

/// <summary>Reports another serializer's attribute on a model, where the app has no format that follows it.</summary>
internal sealed class SpellingCheck(AppSetup setup, SerializersInUse serializers)
{
    private static readonly string[] NamingMarks =
    [
        AttributeRules.WireName,
        "System.Text.Json.Serialization.JsonPropertyNameAttribute",
        ModelMembers.DataMember,
    ];

    /// <summary>Checks a type's own declarations, as part of a model that is it or derives from it.</summary>
    public IEnumerable<Diagnostic> Check(INamedTypeSymbol model, INamedTypeSymbol type) =>
        from place in type.GetMembers().Where(member => member is not ITypeSymbol).Append(type)
        where serializers.AreKnown
        from mark in place.GetAttributes()
        let library = SpellingMarks.FindLibrary(mark, place, name => IsCalled(place, name))
        where library is not null && !serializers.Has(library) && !IsNeverSent(model, place)
        select Report(mark, place, library);

    private static string WayOut(string library) => library switch
    {
        SerializersInUse.SystemTextJson => "Use WireFormat.JsonLike(options) for System.Text.Json's bytes",
        SerializersInUse.Newtonsoft => "Use NewtonsoftFormat.JsonLike(settings) for Newtonsoft.Json's bytes",
        SerializersInUse.XmlSerializer => "Use an XmlContractFormat with WithXmlSerializer for XmlSerializer's bytes",
        SerializersInUse.DataContract => "Use an XmlContractFormat with WithDataContract for that serializer's bytes",
        _ => "Use a [JsonConverter], a [WireName] or Rules.AsText to spell it so",
    };

    // "URLValue" becomes "urlValue".
    private static string CamelCase(string name)
    {
        var capitals = name.TakeWhile(char.IsUpper).Count();
        var lowered = capitals > 1 && capitals < name.Length ? capitals - 1 : capitals;
        return name.Substring(0, lowered).ToLowerInvariant() + name.Substring(lowered);
    }

    private Diagnostic Report(AttributeData mark, ISymbol place, string library)
    {
        var wayOut = setup.HasAllRules
            ? WayOut(library)
            : $"{WayOut(library)}. If the app does, add {library} to wirefit_serializers in .editorconfig";
        var canBeNamed = ModelMembers.IsPublic(place) && !place.Has(AttributeRules.WireName);
        string[] names = canBeNamed && SpellingMarks.NameIn(mark) is { } name && !IsCalled(place, name) ? [name] : [];
        var offer = Warnings.Offer(Warnings.WireName, names);

        // With its arguments, because a bare [JsonIgnore] that is not obeyed would read like a leak.
        var written = mark.ApplicationSyntaxReference!.GetSyntax();
        return Diagnostic.Create(
            Warnings.NotObeyed, written.GetLocation(), offer, $"{written}", ModelMembers.Describe(place), wayOut);
    }

    private bool IsNeverSent(INamedTypeSymbol model, ISymbol place) =>
        ModelMembers.IsData(place) && setup.VisibilityOf(model, place) is { IsHidden: true } or { IsIgnored: true };

    private bool IsCalled(ISymbol member, string name)
    {
        var given = NamingMarks.Select(member.GetAttributes().Find)
            .Select(mark => mark?.Texts().FirstOrDefault() ?? mark?.Setting("Name").Value as string)
            .FirstOrDefault(text => text is not null);
        if (given is not null)
        {
            return given == name;
        }

        // Which style a route has cannot be told here, so any will do.
        return setup.Has("Style") ? ModelMembers.AreAlike(member.Name, name) : CamelCase(member.Name) == name;
    }
}
