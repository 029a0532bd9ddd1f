namespace Wirefit.Newtonsoft;

/// <summary>The app's own contracts, less the members that a view cannot set.</summary>
internal sealed class InputResolver(AppSettings app, InputGuard guard) : GuardedResolver(app, guard.Catalog)
{
    protected override void Guard(JsonContract contract)
    {
        if (contract is not JsonObjectContract model)
        {
            return;
        }

        var parameters = model.CreatorParameters.ToLookup(parameter => ContractMembers.For(parameter, model));
        var inOrder = model.CreatorParameters.ToList();
        HashSet<string> closed = new(StringComparer.OrdinalIgnoreCase);
        List<JsonProperty> kept = [];
        foreach (var property in model.Properties)
        {
            var access = property.Ignored ? InputAccess.Open : Guard(property, [.. parameters[property]], model);
            if (access != InputAccess.Open)
            {
                closed.Add(property.PropertyName!);
            }

            if (access != InputAccess.Unknown)
            {
                kept.Add(property);
            }
        }

        ContractCopy.Replace(model.Properties, kept);
        ContractCopy.Replace(model.CreatorParameters, inOrder);
        GuardExtensionData(model, closed);
    }

    private InputAccess Guard(JsonProperty property, List<JsonProperty> parameters, JsonObjectContract owner)
    {
        var member = ContractMembers.Of(property, owner);
        var (access, name) = guard.Decide(member);
        foreach (var part in parameters.Append(property))
        {
            part.PropertyName = name ?? part.PropertyName;
            part.Converter = BridgeFor(member) ?? part.Converter;
            if (access != InputAccess.Open)
            {
                (part.Ignored, part.Required) = (true, Required.Default);
            }
        }

        // A parameter keeps its place, under a name that input cannot reach.
        foreach (var parameter in access == InputAccess.Open ? [] : parameters)
        {
            parameter.PropertyName = parameter.UnderlyingName = InputGuard.Unguessable();
        }

        return access;
    }

    // As extension data, a value could come back as the member of its name.
    private void GuardExtensionData(JsonObjectContract contract, HashSet<string> closed)
    {
        if (contract.ExtensionDataSetter is not { } set)
        {
            return;
        }

        var member = new ContractMember(contract.ModelType, ContractMembers.ExtensionData(contract)?.Name);
        contract.ExtensionDataSetter = guard.Decide(member).Access != InputAccess.Open ? null : (owner, key, value) =>
        {
            if (!closed.Contains(key))
            {
                set(owner, key, value);
            }
        };
    }
}
