namespace Wirefit.Serialization;

/// <summary>What another serializer is to do with input for a member.</summary>
internal enum InputAccess
{
    Open,

    /// <summary>The caller knows of the member, but cannot set it.</summary>
    Skipped,

    /// <summary>Exactly as if the type had no such member.</summary>
    Unknown,
}

/// <summary>Which members another serializer may set for a view. Equal guards share their contracts.</summary>
/// <param name="Catalog">The shapes.</param>
/// <param name="View">The call's view.</param>
/// <param name="Ceiling">How far a stored object may be raised.</param>
/// <param name="IsUpdate">Whether there is a stored object, for which a condition may hold.</param>
internal sealed record InputGuard(ShapeCatalog Catalog, int View, int Ceiling, bool IsUpdate)
{
    public static InputGuard For(FormatContext context, bool isUpdate) =>
        new(context.Catalog, context.View, isUpdate ? context.Viewpoint.Ceiling : context.View, isUpdate);

    /// <summary>A name that no input will have, for a member that must stay in its contract.</summary>
    public static string Unguessable() => Guid.NewGuid().ToString("N");

    /// <summary>What to do with a member, and the name that Wirefit's rules give it.</summary>
    public (InputAccess Access, string? Name) Decide(ContractMember member)
    {
        if (!Catalog.HasRules(member.Owner) || Catalog.Behind(member.Owner) is not ObjectShape shape)
        {
            return (InputAccess.Open, null);
        }

        if (member.Name is null)
        {
            return (shape.Views[View].ShowsAdded ? InputAccess.Open : InputAccess.Unknown, null);
        }

        if (shape.MemberNamed(member.Name) is not { } known || shape.Ruled[known.Index].IsLeftOut)
        {
            return (InputAccess.Open, null);
        }

        var views = shape.RaisedViews(new Viewpoint(View, Ceiling, CallContext.Anonymous)).Prepend(shape.Views[View]);
        var shown = views.Select(view => view.Of(known))
            .OfType<MemberShape>()
            .Where(found => IsUpdate || found.Condition is null)
            .ToList();
        return shown is [] ? (InputAccess.Unknown, null)
            : (shown.Exists(found => !found.IsGuarded) ? InputAccess.Open : InputAccess.Skipped, shown[0].GivenName);
    }

    /// <summary>The types that input may name: those that the root declares, at any depth.</summary>
    public HashSet<Type> DeclaredTypes(Type root)
    {
        HashSet<Type> types = [];
        Queue<Type> open = new([root]);
        while (open.TryDequeue(out var next))
        {
            // A converter's type says what it holds only by its arguments.
            var found = ShapeInspector.Reach(Catalog.Get(next)).Where(shape => types.Add(shape.Type)).ToList();
            var arguments = found.OfType<ConvertedShape>().SelectMany(shape => shape.Type.GenericTypeArguments);
            var subtypes = found.SelectMany(shape => KnownTypes.Below(shape.Type, Catalog.Rules.Subtypes));
            arguments.Concat(subtypes).Except(types).ToList().ForEach(open.Enqueue);
        }

        return types;
    }
}
