using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <param name="Create">Gives the filter for one invocation.</param>
/// <param name="IsOwned">Whether the filter was made for that invocation, and so ends with it.</param>
internal sealed record FilterSource(Func<IServiceProvider, IFilter> Create, bool IsOwned)
{
    public static FilterSource Of(Type type)
    {
        var factory = new Lazy<ObjectFactory>(() => ActivatorUtilities.CreateFactory(type, []));
        return new FilterSource(services => (IFilter)factory.Value(services, null), IsOwned: true);
    }
}
