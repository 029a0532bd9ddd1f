using System.Collections.Concurrent;
using FluentValidation;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.FluentValidation;

/// <summary>Knows which types have validators, without making any.</summary>
internal sealed class ValidatedTypes(IServiceCollection services, IServiceProviderIsService container)
{
    private readonly ConcurrentDictionary<Type, Type[]> _services = [];
    private readonly ConcurrentDictionary<Type, bool> _covered = [];

    private readonly Type[] _registered =
    [
        .. services.Where(service => !service.IsKeyedService)
            .Select(service => service.ServiceType)
            .Where(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IValidator<>))
            .Select(type => type.GetGenericArguments()[0]),
    ];

    public bool IsEmpty => _registered.Length == 0;

    /// <summary>Whether input declared as this type may have a validator: its own, a subtype's or its items'.</summary>
    public bool Covers(Type declared) =>
        _covered.GetOrAdd(declared, type => MayHaveValidator(type) || ItemTypes(type).Any(MayHaveValidator));

    /// <summary>The services that validate a value of this class: its own, its bases' and its interfaces'.</summary>
    public Type[] ServicesFor(Type actual) => _services.GetOrAdd(actual, FindServices);

    private static IEnumerable<Type> ItemTypes(Type type) => type.GetInterfaces().Append(type)
        .Where(contract => contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IEnumerable<>))
        .Select(contract => contract.GetGenericArguments()[0]);

    private static Type ServiceOf(Type model) => typeof(IValidator<>).MakeGenericType(model);

    private bool MayHaveValidator(Type declared) =>
        ServicesFor(declared).Length > 0 || _registered.Any(declared.IsAssignableFrom);

    private Type[] FindServices(Type actual)
    {
        // The container is asked too, because only it knows what an open generic registration fits.
        var models = _registered.Where(model => model.IsAssignableFrom(actual)).Append(actual).Distinct();
        return [.. models.Select(ServiceOf).Where(container.IsService)];
    }
}
