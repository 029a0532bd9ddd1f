namespace Wirefit.Serialization;

/// <summary>A member that some object of a type may show to a caller.</summary>
/// <param name="Shape">The member, as its view shows it.</param>
/// <param name="IsRaised">Whether only an object raised above the call's view shows it so.</param>
internal readonly record struct PossibleMember(MemberShape Shape, bool IsRaised)
{
    public static IEnumerable<PossibleMember> Of(ObjectShape model, FormatContext context, bool withRaised)
    {
        var raised = withRaised ? model.RaisedViews(context.Viewpoint) : [];
        return raised.Prepend(model.Views[context.View])
            .SelectMany((view, index) =>
                view.Named.Append(view.ExtensionData)
                    .OfType<MemberShape>()
                    .Select(member => new PossibleMember(member, IsRaised: index > 0)))
            .DistinctBy(item => (item.Shape.Member, item.Shape.Names.Spellings[0], item.Shape.IsMasked, item.Shape.IsWritable));
    }
}
