namespace Wirefit.Serialization;

/// <summary>
/// What an app has told ServiceStack.Text about a type in its static settings, if it uses that library.
/// </summary>
internal static class ServiceStackSettings
{
    private static readonly string[] HookNames =
        ["SerializeFn", "RawSerializeFn", "OnSerializingFn", "DeSerializeFn", "RawDeserializeFn", "OnDeserializedFn"];

    public static HidingMark? MarkOf(Type type, string member) =>
        Read(For(type), "ExcludePropertyNames") is string[] excluded && excluded.Contains(member)
            ? new HidingMark(Library.ServiceStack, "JsConfig's ExcludePropertyNames")
            : null;

    public static IEnumerable<string> HooksOf(Type type) =>
        For(type) is var settings ? HookNames.Where(name => Read(settings, name) is not null) : [];

    private static Type? For(Type type) => type.ContainsGenericParameters || type.IsByRefLike ? null : Array
        .Find(
            AppDomain.CurrentDomain.GetAssemblies(),
            assembly => assembly.FullName?.StartsWith("ServiceStack.Text,", StringComparison.Ordinal) == true)
        ?.GetType("ServiceStack.Text.JsConfig`1")
        ?.MakeGenericType(type);

    private static object? Read(Type? settings, string name) =>
        settings?.GetField(name)?.GetValue(null) ?? settings?.GetProperty(name)?.GetValue(null);
}
