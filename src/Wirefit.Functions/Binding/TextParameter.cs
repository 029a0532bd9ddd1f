using System.Collections;
using System.Text;
using Microsoft.Extensions.Primitives;

namespace Wirefit.Functions;

/// <summary>A single value or a list of them that comes as text: from the route, the query, a header or a form.</summary>
internal sealed class TextParameter : IKeyedInput
{
    private readonly WireSerializer _serializer;
    private readonly Func<string, object?>? _parse;

    private TextParameter(InputSource source, TypeShape shape, ParameterRules rules, WireSerializer serializer)
    {
        Source = source;
        Shape = shape;
        Rules = rules;
        _serializer = serializer;
        _parse = Item.Kind != ShapeKind.Scalar ? TextParser.For(Item.Type)
            : rules.IsAdopted && !IsList ? TextParser.AsTheWorker(Item.Type)
            : null;
    }

    public InputSource Source { get; }

    public TypeShape Shape { get; }

    public ParameterRules Rules { get; }

    public bool IsList => Shape.Kind == ShapeKind.List;

    /// <summary>The type that a schema describes. One that parses itself is just text.</summary>
    public Type DescribedType =>
        Item.Kind == ShapeKind.Scalar ? Shape.Type : IsList ? typeof(string[]) : typeof(string);

    private string Place => Source == InputSource.Form ? "form" : "query";

    private TypeShape Item => IsList ? Shape.Item! : Shape;

    /// <summary>Null when text cannot be read as this type.</summary>
    public static TextParameter? For(InputSource source, Type type, ParameterRules rules, WireSerializer serializer)
    {
        var parameter = new TextParameter(source, serializer.GetShape(type), rules, serializer);
        var item = parameter.Item;
        var holdsParsed = !parameter.IsList || type.IsArray || type.IsAssignableFrom(ListOf(item.Type));
        return item.Kind == ShapeKind.Scalar || (parameter._parse is not null && holdsParsed) ? parameter : null;
    }

    public object? From(StringValues values, WireOptions options)
    {
        if (IsList)
        {
            return values.Count == 0 && Rules.IsOptional ? Rules.Default : Convert(values, options);
        }

        // The worker gave a function the last of several, and an empty text as it was.
        return (Rules.IsAdopted && values.Count > 1 ? new StringValues(values[^1]) : values) switch
        {
            [""] when Rules.IsAdopted && Shape.Type == typeof(string) => "",
            [] or [""] => Rules.Missing(),
            [var text] => Convert(text, options),
            _ => throw new InputException(Rules.Name, $"The {Place} has this key more than once."),
        };
    }

    private static Type ListOf(Type item) => typeof(List<>).MakeGenericType(item);

    private static WireValue Untyped(string? text) => new(WireValueKind.Untyped, text);

    private object Convert(StringValues values, WireOptions options)
    {
        if (_parse is not null)
        {
            return Rules.Check(IsList ? ParseAll(values) : Parse(values[0]));
        }

        if (Shape.Type == typeof(string))
        {
            return Rules.Check(values[0]!);
        }

        try
        {
            // Text in a URL is spelled the same whatever the route's JSON is like.
            var plain = options.Like is null ? options : options with { Like = null };
            return Rules.Check(Read(values, plain).Bind());
        }
        catch (InputException refused)
        {
            var errors = refused.Errors.Select(error => error with { Path = Rules.Name + error.Path.TrimStart('$') });
            throw new InputException(refused.Failure, [.. errors]);
        }
    }

    private WireInput Read(StringValues values, WireOptions options)
    {
        // The worker took a list as one JSON array.
        if (IsList && Rules is { IsAdopted: true, Slot.Source: InputSource.Unstated } && values is [['[', ..] json])
        {
            return _serializer.Parse(Encoding.UTF8.GetBytes(json), Shape.Type, WireFormat.Json, options);
        }

        WireNode node = IsList ? new WireList(values.Select(Untyped)) : Untyped(values[0]);
        return _serializer.Parse(node, Shape.Type, options);
    }

    private object Parse(string? text) =>
        _parse!(text ?? "") ?? throw new InputException(Rules.Name, "Expected a valid value.");

    private object ParseAll(StringValues values)
    {
        var items = Array.CreateInstance(Shape.Type.GetElementType() ?? Item.Type, values.Count);
        for (var i = 0; i < values.Count; i++)
        {
            ((IList)items)[i] = Parse(values[i]);
        }

        return Shape.Type.IsArray ? items : Activator.CreateInstance(ListOf(Item.Type), [items])!;
    }
}
