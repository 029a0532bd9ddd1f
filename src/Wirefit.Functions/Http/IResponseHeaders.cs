using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>A response's headers, whoever built it.</summary>
internal interface IResponseHeaders
{
    string? Get(string name);

    void Set(string name, string value);

    void Remove(string name);
}

/// <summary>Those of ASP.NET Core's own response.</summary>
internal sealed class LiveHeaders(IHeaderDictionary headers) : IResponseHeaders
{
    public string? Get(string name) => headers.TryGetValue(name, out var values) ? values.ToString() : null;

    public void Set(string name, string value) => headers[name] = value;

    public void Remove(string name) => headers.Remove(name);
}

/// <summary>Those of a response that a function built under the built-in model.</summary>
internal sealed class BuiltHeaders(HttpHeadersCollection headers) : IResponseHeaders
{
    public string? Get(string name) => headers.NonValidated.TryGetValues(name, out var found) ? found.ToString() : null;

    public void Set(string name, string value)
    {
        headers.Remove(name);
        headers.TryAddWithoutValidation(name, value);
    }

    public void Remove(string name) => headers.Remove(name);
}
