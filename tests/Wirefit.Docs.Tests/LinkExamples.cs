using Wirefit.Backend;
using Wirefit.Links;

namespace Wirefit.Docs.Tests;

/// <summary>Compiled here; the links' own tests run the same call in a worker.</summary>
internal static class LinkExamples
{
    public static async Task<Uri> ShareStatementAsync(LinkIssuer links, string customerId, CancellationToken cancellationToken)
    {
        var link = await links.IssueAsync<LinkActions>(
            actions => actions.GetStatement(customerId, default),
            new LinkOptions { View = "contact", ExpiresIn = TimeSpan.FromDays(7), Audience = [customerId] },
            cancellationToken);
        return link.Url;
    }
}
