namespace Wirefit.Analyzers;

/// <summary>
/// The other serializers whose own bytes a compilation asks for, so that their attributes are obeyed.
/// </summary>
internal sealed class SerializersInUse
{
    public const string SystemTextJson = nameof(SystemTextJson);
    public const string Newtonsoft = nameof(Newtonsoft);
    public const string XmlSerializer = nameof(XmlSerializer);
    public const string DataContract = nameof(DataContract);

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public SerializersInUse(AppSetup setup)
    {
        _names.UnionWith(setup.Settings.Serializers);
        _names.UnionWith(setup.Calls.Select(NamedBy).OfType<string>());
        var methods = setup.Code.Types.SelectMany(type => type.GetMembers().OfType<IMethodSymbol>());
        if (methods.Any(FunctionMethods.IsAdopted))
        {
            _names.Add(SystemTextJson);
        }

        AreKnown = setup.Settings.Serializers.Length > 0 || !setup.IsSharingRules;
    }

    /// <summary>False where a library sets the app up, and may choose any.</summary>
    public bool AreKnown { get; }

    public bool HasJsonSettings => Has(SystemTextJson) || Has(Newtonsoft);

    public bool Has(string name) => _names.Contains(name);

    private static string? NamedBy(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "JsonLike" => call.TargetMethod.ContainingType.Name == "NewtonsoftFormat" ? Newtonsoft : SystemTextJson,
        "Adopt" when call.Arguments.All(argument => argument.IsImplicit) => SystemTextJson,
        "WithXmlSerializer" => XmlSerializer,
        "WithDataContract" => DataContract,
        _ => null,
    };
}
