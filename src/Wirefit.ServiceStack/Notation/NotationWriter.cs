using System.Globalization;
using ServiceStack.Text;
using ServiceStack.Text.Common;
using ServiceStack.Text.Json;
using ServiceStack.Text.Jsv;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>
/// Writes shaped data as ServiceStack's JSON or JSV, which share their brackets. The library spells
/// every name and value but is never given an object, so its reflection cannot reach a hidden member.
/// </summary>
internal sealed class NotationWriter
{
    private readonly TextWriter _text;
    private readonly ITypeSerializer _notation;
    private readonly bool _isJson;
    private readonly bool _writesNulls;

    private NotationWriter(TextWriter text, FormatContext context, bool isJson)
    {
        _text = text;
        _notation = isJson ? JsonTypeSerializer.Instance : JsvTypeSerializer.Instance;
        _isJson = isJson;
        _writesNulls = context.Style.Nulls == NullStyle.Write;
    }

    public static NotationWriter Json(TextWriter text, FormatContext context) => new(text, context, isJson: true);

    public static NotationWriter Jsv(TextWriter text, FormatContext context) => new(text, context, isJson: false);

    public void Write(WireNode node)
    {
        switch (node)
        {
            case WireObject data:
                WriteObject(data);
                break;
            case WireList list:
                _text.Write('[');
                for (var i = 0; i < list.Items.Count; i++)
                {
                    _text.Write(i == 0 ? "" : ",");

                    // The library writes a null in a list of objects as an empty object.
                    Write(list is { Shape.Item.Kind: ShapeKind.Members } && list.Items[i] is WireValue ? new WireObject([]) : list.Items[i]);
                }

                _text.Write(']');
                break;
            case WireValue value:
                WriteValue(value.Value);
                break;
        }
    }

    private void WriteObject(WireObject data)
    {
        _text.Write('{');
        var separator = "";

        // Clients pick the subclass by this member.
        if (data.Shape is { Kind: ShapeKind.Members } shape && shape != data.DeclaredShape)
        {
            _notation.WriteRawString(_text, JsWriter.TypeAttr);
            _text.Write(':');
            _notation.WriteRawString(_text, AssemblyUtils.WriteType(shape.Type));
            separator = ",";
        }

        foreach (var (name, value) in data.Members)
        {
            if (_writesNulls || value is not WireValue { Kind: WireValueKind.Null })
            {
                _text.Write(separator);
                _notation.WriteString(_text, name);
                _text.Write(':');
                Write(value);
                separator = ",";
            }
        }

        _text.Write('}');
    }

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case null:
                _text.Write(_isJson ? "null" : "");
                break;
            case DateTime { Kind: not DateTimeKind.Utc } time:
                WriteAsOnUtcMachine(time);
                break;
            case char letter:
                // The library would write a quote or a comma unescaped.
                _notation.WriteString(_text, letter.ToString());
                break;
            default:
                _notation.GetWriteFn(value.GetType())(_text, value);
                break;
        }
    }

    // The library would shift these by the machine's zone.
    private void WriteAsOnUtcMachine(DateTime time)
    {
        var isLocal = time.Kind == DateTimeKind.Local;
        var utc = isLocal ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);
        if (_isJson)
        {
            _text.Write(FormattableString.Invariant($"\"\\/Date({utc.ToUnixTimeMs()}{(isLocal ? '+' : '-')}0000)\\/\""));
        }
        else if (utc.TimeOfDay != TimeSpan.Zero)
        {
            _text.Write(new DateTimeOffset(utc).ToString(utc.Ticks % TimeSpan.TicksPerSecond == 0 ? "yyyy-MM-ddTHH:mm:sszzz" : "O", CultureInfo.InvariantCulture));
        }
        else
        {
            WriteValue(utc);
        }
    }
}
