namespace Wirefit.Serialization;

/// <summary>Abandons one line of a contract. The parser adds the place and goes on with the next.</summary>
internal sealed class ContractFault(string message) : Exception(message);
