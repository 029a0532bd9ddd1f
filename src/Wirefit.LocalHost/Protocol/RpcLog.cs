using System.Text.RegularExpressions;

namespace Wirefit.LocalHost.Protocol;

internal sealed partial class RpcLog
{
    /// <summary>The message, then the exception if there is one.</summary>
    public string Describe()
    {
        // ASP.NET Core logs the URL of each request, and a query can hold a function key.
        var text = Category == "Microsoft.AspNetCore.Hosting.Diagnostics" ? Query().Replace(Message, "") : Message;
        return Exception is null ? text : text + Environment.NewLine + Exception.Describe();
    }

    [GeneratedRegex(@"\?\S*")]
    private static partial Regex Query();
}
