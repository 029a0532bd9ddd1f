namespace Wirefit.Serialization;

/// <summary>Sees through the subclasses that EF Core and NHibernate make at run time for lazy loading.</summary>
internal static class Proxies
{
    /// <summary>The class that the user wrote: the type itself, unless it is a proxy.</summary>
    public static Type Unwrap(Type type) => IsProxy(type) ? type.BaseType! : type;

    private static bool IsProxy(Type type) =>
        type.Assembly.IsDynamic
        && type.BaseType != typeof(object)
        && Array.Exists(
            type.GetInterfaces(), contract => contract.Name is "IProxyTargetAccessor" or "INHibernateProxy");
}
