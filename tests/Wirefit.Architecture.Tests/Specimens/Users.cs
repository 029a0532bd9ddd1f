using System.ComponentModel;

namespace Wirefit.Architecture.Tests.Specimens;

// Each names a type of the folder below in just one way.
public sealed class ByInterface : IWithoutCode;

public sealed class ByBase : List<IWithoutCode[]>;

public sealed class ByConstraint<T>
    where T : IWithoutCode;

[Used]
public sealed class ByMark;

[TypeConverter(typeof(UsedException))]
public sealed class ByAttributeArgument;

public static class ByField
{
    public static readonly WithoutCode? Value;
}

public abstract class ByParameter
{
    public abstract void Take(out WithoutCode value);
}

public static class ByLambda
{
    public static Func<object> Make() => () => new UsedException();
}

public static class ByMethodArgument
{
    public static object Make() => Array.Empty<IWithoutCode>();
}

public static class ByCatch
{
    public static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (UsedException)
        {
            return false;
        }
    }
}
