using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace Wirefit.Functions;

/// <summary>A model with a key for each member, in the query or in a form.</summary>
/// <param name="source">Which of the two.</param>
/// <param name="prefix">What its keys start with, as in <c>filter.city</c>. Null for nothing.</param>
/// <param name="reader">Binds it.</param>
internal sealed class FormModel(InputSource source, string? prefix, ModelReader reader) : IKeyedInput
{
    public static WireFormat Format { get; } = new FormFormat(ignoresUnknown: true);

    public InputSource Source => source;

    public string? Prefix => prefix;

    public ModelReader Reader => reader;

    public async ValueTask<object?> BindAsync(BindingRequest request)
    {
        var values = await reader.ReadMembersAsync(request);
        var fields = source == InputSource.Form ? Encode(await request.FormAsync()) : QueryOf(request);
        var input = reader.Parse(Encoding.UTF8.GetBytes(fields.TrimStart('?')), Format, values, request.Options);
        var model = await reader.BindAsync(input, values, request);

        // A sealed cursor may hold any text, which the pattern of a plain one would refuse.
        return model is PageRequest page && request.OpenedCursor is { } cursor ? page with { Cursor = cursor } : model;
    }

    private string QueryOf(BindingRequest request)
    {
        if (prefix is null && request.OpenedCursor is null)
        {
            return request.Http.QueryString;
        }

        var query = QueryHelpers.ParseQuery(request.Http.QueryString);
        query[CursorSeal.QueryKey] = reader.Type == typeof(PageRequest) && request.OpenedCursor is not null
            ? StringValues.Empty
            : request.Query(CursorSeal.QueryKey);
        return Encode(query);
    }

    private string Encode(IEnumerable<KeyValuePair<string, StringValues>> fields)
    {
        if (prefix is not null)
        {
            fields = fields
                .Where(field => field.Key.StartsWith($"{prefix}.", StringComparison.OrdinalIgnoreCase))
                .Select(field => KeyValuePair.Create(field.Key[(prefix.Length + 1)..], field.Value));
        }

        return QueryString.Create(fields.Where(field => field.Value.Count > 0)).Value ?? "";
    }
}
