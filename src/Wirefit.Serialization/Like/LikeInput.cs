using System.Text;

namespace Wirefit.Serialization;

/// <summary>Input that another serializer reads. The nodes hold it to the limits, and tell what was sent.</summary>
internal sealed class LikeInput
{
    private readonly LikeSerializer _serializer;
    private readonly string _json;
    private readonly WireNode _nodes;

    public LikeInput(LikeSerializer serializer, ReadOnlySpan<byte> input, FormatContext context)
    {
        _serializer = serializer;
        _json = context.DecodeText(input);
        _nodes = Parse(_json, serializer, context.Limits);
    }

    public static WireNode Parse(string json, LikeSerializer serializer, WireLimits limits)
    {
        try
        {
            return JsonNodeReader.Read(Encoding.UTF8.GetBytes(json), limits, serializer.Syntax);
        }
        catch (InputException refused) when (refused.Failure == InputFailure.Malformed && serializer.Normalize(json, limits) is { } strict)
        {
            return JsonNodeReader.Read(Encoding.UTF8.GetBytes(strict), limits, serializer.Syntax);
        }
    }

    public object? Bind(ValueBinder binder, object? current, bool merges)
    {
        var context = binder.Context;
        if (context.Shape.Faults is [_, ..] faults)
        {
            throw new ShapeException(string.Join(' ', faults));
        }

        merges &= current is not null;
        var json = merges ? Merged(current!, context) : _json;
        using var scope = new LikeScope(context);
        var read = _serializer.CreateReader(
            context.DeclaredType, InputGuard.For(context, isUpdate: current is not null));
        if (!TryRead(() => read(json), binder, merges, out var made))
        {
            return null;
        }

        if (made is null)
        {
            binder.Errors.Invalid("A value is required.", _nodes.Position);
        }

        return new Reconciler(binder, () => read(json))
            .Apply(made, context.Shape, new Place(_nodes, current, merges, IsConverted: false));
    }

    private string Merged(object current, FormatContext context)
    {
        var shown = Encoding.UTF8.GetString(LikeOutput.Bytes(_serializer, current, context).Span);
        var whole = new PatchCompleter(context)
            .Complete(_nodes, Parse(shown, _serializer, LikeOutput.Unlimited), context.Shape, current);
        return NodeJson.Text(whole, context);
    }

    private bool TryRead(Func<object?> read, ValueBinder binder, bool isMerged, out object? made)
    {
        try
        {
            made = read();
            return true;
        }
        catch (Exception exception) when (ValueConverter.IsRefusal(exception))
        {
            // A place in the merged text is none in the input.
            var refusal = _serializer.Explain(exception);
            (isMerged ? refusal with { Position = default } : refusal).Report(binder.Errors);
            made = null;
            return false;
        }
    }
}
