namespace Wirefit.Serialization;

/// <summary>Marks a class that is data already, and so has no members for a rule to cover.</summary>
internal interface IPlainData;
