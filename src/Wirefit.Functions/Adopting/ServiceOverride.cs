using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Wirefit.Functions;

/// <summary>An invocation's services, with other options of one type.</summary>
internal sealed class ServiceOverride<TOptions>(IServiceProvider inner, Func<TOptions> create) : IKeyedServiceProvider
    where TOptions : class
{
    private IOptions<TOptions>? _options;

    public object? GetService(Type serviceType) => serviceType == typeof(IOptions<TOptions>)
        ? _options ??= Options.Create(create())
        : inner.GetService(serviceType);

    public object? GetKeyedService(Type serviceType, object? serviceKey) =>
        inner.GetKeyedService(serviceType, serviceKey);

    public object GetRequiredKeyedService(Type serviceType, object? serviceKey) =>
        inner.GetRequiredKeyedService(serviceType, serviceKey);
}
