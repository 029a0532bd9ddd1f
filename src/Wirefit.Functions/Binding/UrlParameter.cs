using System.Text;
using Microsoft.Extensions.Primitives;

namespace Wirefit.Functions;

/// <summary>A parameter whose value is in the URL.</summary>
internal sealed class UrlParameter(TypeShape shape, ParameterRules rules, WireSerializer serializer)
{
    private static readonly FormFormat Query = new(ignoresUnknown: true);

    public TypeShape Shape => shape;

    public ParameterRules Rules => rules;

    public object? FromValue(string? text, WireOptions options) =>
        string.IsNullOrEmpty(text) ? rules.Missing() : Convert(Untyped(text), options);

    public object? FromQuery(StringValues values, WireOptions options)
    {
        if (shape.Kind == ShapeKind.List)
        {
            var isLeftOut = values.Count == 0 && rules.IsOptional;
            return isLeftOut ? rules.Default : Convert(new WireList(values.Select(Untyped)), options);
        }

        return values switch
        {
            [] or [""] => rules.Missing(),
            [var text] => Convert(Untyped(text), options),
            _ => throw new InputException(rules.Name, "The query has this key more than once."),
        };
    }

    public object ModelFromQuery(string queryString, WireOptions options)
    {
        var form = Encoding.UTF8.GetBytes(queryString.TrimStart('?'));
        return rules.Check(serializer.Parse(form, shape.Type, Query, options).Bind());
    }

    private static WireValue Untyped(string? text) => new(WireValueKind.Untyped, text);

    private object Convert(WireNode node, WireOptions options)
    {
        try
        {
            var isText = shape.Type == typeof(string);
            return rules.Check(isText ? ((WireValue)node).Text! : serializer.Parse(node, shape.Type, options).Bind());
        }
        catch (InputException refused)
        {
            var errors = refused.Errors.Select(error => error with { Path = rules.Name + error.Path.TrimStart('$') });
            throw new InputException(refused.Failure, [.. errors]);
        }
    }
}
