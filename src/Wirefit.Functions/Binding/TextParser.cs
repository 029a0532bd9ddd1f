using System.ComponentModel;
using System.Globalization;
using System.Reflection;

namespace Wirefit.Functions;

/// <summary>Reads a type from text by its own <c>TryParse</c> or <see cref="TypeConverter"/>, as ASP.NET Core does.</summary>
internal static class TextParser
{
    /// <summary>Gives the value, or null for text that is none. Null itself when the type has no such way.</summary>
    public static Func<string, object?>? For(Type type)
    {
        var result = type.MakeByRefType();
        var method = FindTryParse(type, [typeof(string), typeof(IFormatProvider), result])
            ?? FindTryParse(type, [typeof(string), result]);
        if (method is not null)
        {
            var takesCulture = method.GetParameters().Length == 3;
            return text => TryParse(method, takesCulture ? [text, CultureInfo.InvariantCulture, null] : [text, null]);
        }

        var converter = type.IsDefined(typeof(TypeConverterAttribute)) ? TypeDescriptor.GetConverter(type) : null;
        return converter?.CanConvertFrom(typeof(string)) == true ? text => Convert(converter, text) : null;
    }

    /// <summary>The worker's own way, for the types that it read more loosely than Wirefit does. Otherwise null.</summary>
    public static Func<string, object?>? AsTheWorker(Type type)
    {
        Type[] loose = [typeof(DateTime), typeof(DateTimeOffset), typeof(DateOnly), typeof(TimeOnly), typeof(Guid)];
        return loose.Contains(type) && FindTryParse(type, [typeof(string), type.MakeByRefType()]) is { } method
            ? text => TryParse(method, [text, null])
            : null;
    }

    // One that implements IParsable explicitly is private, and has the interface's name before its own.
    private static MethodInfo? FindTryParse(Type type, Type[] parameters) => type
        .GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        .Where(method => method.Name.Split('.') is [.., "TryParse"] parts && (method.IsPublic || parts.Length > 1))
        .FirstOrDefault(method => method.GetParameters().Select(item => item.ParameterType).SequenceEqual(parameters));

    private static object? TryParse(MethodInfo method, object?[] arguments) =>
        method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) is true ? arguments[^1] : null;

    private static object? Convert(TypeConverter converter, string text)
    {
        try
        {
            return converter.ConvertFromInvariantString(text);
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
