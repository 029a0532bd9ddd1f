using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>What an app has, that decides how any of its functions is bound.</summary>
/// <param name="Serializer">Has its rules.</param>
/// <param name="CustomBinders">Its own binders, by type.</param>
/// <param name="Services">Tells which services it has.</param>
/// <param name="HasAspNetCore">Whether it uses the ASP.NET Core integration.</param>
internal sealed record BindingSetup(
    WireSerializer Serializer,
    IReadOnlyDictionary<Type, Func<RawRequest, ValueTask<object>>> CustomBinders,
    IServiceProviderIsService Services,
    bool HasAspNetCore);
