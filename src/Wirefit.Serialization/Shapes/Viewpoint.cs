namespace Wirefit.Serialization;

/// <summary>Who is looking at a model.</summary>
/// <param name="View">The rank of the call's view.</param>
/// <param name="Ceiling">The rank of the widest view to which a rule may raise an object.</param>
/// <param name="Call">What rules and masks are told.</param>
internal readonly record struct Viewpoint(int View, int Ceiling, CallContext Call);
