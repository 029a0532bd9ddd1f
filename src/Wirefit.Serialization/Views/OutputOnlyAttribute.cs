namespace Wirefit.Serialization;

/// <summary>Marks a member that input can never set. An update may send it back unchanged.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class OutputOnlyAttribute : Attribute;
