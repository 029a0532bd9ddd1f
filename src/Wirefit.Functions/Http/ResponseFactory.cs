namespace Wirefit.Functions;

/// <summary>Starts a response with the headers that every one has, errors included.</summary>
/// <param name="variesBy">The request headers on which an answer may depend.</param>
internal sealed class ResponseFactory(IEnumerable<string> variesBy)
{
    public string Vary { get; } = string.Join(", ", variesBy);

    public Response Start(int status)
    {
        var response = new Response(status);
        response.Headers["Vary"] = Vary;

        // A browser must never take users' text in a body for a page.
        response.Headers["X-Content-Type-Options"] = "nosniff";
        return response;
    }
}
