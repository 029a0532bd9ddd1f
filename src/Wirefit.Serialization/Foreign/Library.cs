namespace Wirefit.Serialization;

/// <summary>Whose attribute, convention or converter something is.</summary>
[Flags]
internal enum Library
{
    None = 0,
    SystemTextJson = 1,
    Newtonsoft = 2,
    XmlSerializer = 4,
    DataContract = 8,
    ServiceStack = 16,

    /// <summary>What <c>[Serializable]</c> and System.ComponentModel bring, and several serializers read.</summary>
    Runtime = 32,
    ModelBinding = 64,
    All = 127,
}
