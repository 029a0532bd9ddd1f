using System.Text;

namespace Wirefit.Functions;

/// <summary>A parameter whose value is in the URL.</summary>
internal sealed class UrlParameter(TypeShape shape, ParameterRules rules, WireSerializer serializer)
{
    private static readonly FormFormat Query = new(ignoresUnknown: true);

    public TypeShape Shape => shape;

    public ParameterRules Rules => rules;

    public object? FromValue(string? text, WireOptions options) => string.IsNullOrEmpty(text) ? rules.Missing() : Convert(Untyped(text), options);

    public object? FromQuery(Invocation invocation)
    {
        var values = invocation.Http.Query(rules.Name);
        if (shape.Kind == ShapeKind.List)
        {
            return values.Count == 0 && rules.IsOptional ? rules.Default : Convert(new WireList(values.Select(Untyped)), invocation.Options);
        }

        return values switch
        {
            [] or [""] => rules.Missing(),
            [var text] => Convert(Untyped(text), invocation.Options),
            _ => throw new InputException(rules.Name, "The query has this key more than once."),
        };
    }

    public object ModelFromQuery(Invocation invocation) =>
        rules.Check(serializer.Parse(Encoding.UTF8.GetBytes(invocation.Http.QueryString.TrimStart('?')), shape.Type, Query, invocation.Options).Bind());

    private static WireValue Untyped(string? text) => new(WireValueKind.Untyped, text);

    private object Convert(WireNode node, WireOptions options)
    {
        try
        {
            return rules.Check(shape.Type == typeof(string) ? ((WireValue)node).Text! : serializer.Parse(node, shape.Type, options).Bind());
        }
        catch (InputException refused)
        {
            throw new InputException(refused.Failure, [.. refused.Errors.Select(error => error with { Path = rules.Name + error.Path.TrimStart('$') })]);
        }
    }
}
