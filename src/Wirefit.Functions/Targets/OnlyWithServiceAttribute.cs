namespace Wirefit.Functions;

/// <summary>Leaves a class's functions out of the app unless a service is registered. A package marks its own with it, because the SDK adds every function that it finds.</summary>
/// <param name="service">The service's type.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class OnlyWithServiceAttribute(Type service) : Attribute
{
    /// <summary>The service's type.</summary>
    public Type Service { get; } = service;
}
