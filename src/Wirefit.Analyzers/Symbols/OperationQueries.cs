namespace Wirefit.Analyzers;

/// <summary>Reads the values that code passes.</summary>
internal static class OperationQueries
{
    /// <summary>The value without what merely wraps it: conversions, delegates and <c>?? throw</c>.</summary>
    public static IOperation Bare(this IOperation value) => value switch
    {
        IConversionOperation conversion => conversion.Operand.Bare(),
        IDelegateCreationOperation creation => creation.Target.Bare(),
        ICoalesceOperation coalesce when coalesce.WhenNull.Bare() is IThrowOperation => coalesce.Value.Bare(),
        _ => value,
    };

    /// <summary>The items of an array that is written in place, or else the value itself.</summary>
    public static IEnumerable<IOperation> Items(this IOperation value) => value.Bare() switch
    {
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues,
        ICollectionExpressionOperation collection => collection.Elements,
        _ => [value],
    };

    public static string? Text(this IOperation value) => value.Bare().ConstantValue.Value as string;

    public static IOperation? Argument(this IInvocationOperation call, string name) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name)?.Value;

    /// <summary>Every argument as text, or null when one is known only at run time.</summary>
    public static string[]? Texts(this IInvocationOperation call)
    {
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal);
        var texts = arguments.SelectMany(argument => argument.Value.Items()).Select(Text).ToList();
        return texts.Contains(null) ? null : [.. texts.OfType<string>()];
    }
}
