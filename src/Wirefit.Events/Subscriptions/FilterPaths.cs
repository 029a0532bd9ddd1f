namespace Wirefit.Events;

internal enum PathState
{
    /// <summary>It leads to a single, unmasked value.</summary>
    Shown,

    /// <summary>The model has a member on its way that the view hides or masks.</summary>
    Hidden,

    /// <summary>The model has no such value.</summary>
    Unknown,
}

/// <summary>Follows a filter's path through a model.</summary>
internal sealed class FilterPaths(EventViews views, WireSerializer serializer)
{
    public PathState Find(Type model, string path, string view) =>
        Find(serializer.GetShape(model), path.Split('.'), view);

    private PathState Find(TypeShape holder, ReadOnlySpan<string> path, string view)
    {
        var shape = ShownMembers.WithoutLists(holder);
        if (shape.Kind == ShapeKind.Any || path is not [var name, .. var rest])
        {
            return shape.Kind is ShapeKind.Any or ShapeKind.Scalar ? PathState.Shown : PathState.Unknown;
        }

        if (shape.Kind != ShapeKind.Members)
        {
            return shape.Kind == ShapeKind.Map ? Find(shape.Item!, rest, view) : PathState.Unknown;
        }

        var shown = serializer.GetMembers(shape, views.Options(view));
        if (shown.FirstOrDefault(item => IsCalled(item, name)) is { } member)
        {
            return member.IsMasked ? PathState.Hidden : Find(member.Shape, rest, view);
        }

        var declared = ShownMembers.FindDeclared(shape.Type, name);
        var isHidden = declared is not null && !shown.Any(item => item.DeclaredName == declared.Name);
        return isHidden ? PathState.Hidden : PathState.Unknown;
    }

    private static bool IsCalled(MemberShape member, string name) =>
        member.GetName(NameStyle.CamelCase).Equals(name, StringComparison.OrdinalIgnoreCase);
}
