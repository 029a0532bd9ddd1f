using System.Buffers;

namespace Wirefit.Gateway;

/// <summary>Speaks the old XML to clients and JSON to a service. A direction without a contract is JSON on both sides.</summary>
internal sealed class Translation(RouteSettings route, TranslationSettings settings) : Fallback(route.Path)
{
    private readonly JsonService _service = new(route.Upstream);
    private readonly WireFormat _requestFormat = settings.Request is null ? WireFormat.Json : new XmlContractFormat("xml", "text/xml").WithContract<WireNode>(settings.Request);

    public override IReadOnlyList<string> Methods => route.Methods;

    private string XmlMediaType => settings.ContentType.Split(';')[0].Trim();

    public override void Configure(RoutePolicy policy)
    {
        if (settings.Roles.Length > 0)
        {
            policy.RequireRole(settings.Roles);
        }

        foreach (var (view, roles) in settings.ViewRoles)
        {
            policy.When(request => Array.Exists(roles, request.Caller.IsInRole), granted => granted.View(view), $"the caller has the role {string.Join(" or ", roles)}");
        }

        foreach (var (audience, roles) in settings.AudienceRoles)
        {
            policy.GrantByRole(audience, roles);
        }

        policy.ForceFormat(settings.Response is null && settings.Error is null ? "json" : "xml");
        if (settings.Error is not null)
        {
            policy.UseFormat(new XmlContractFormat("xml", XmlMediaType).WithContract<GatewayError>(settings.Error)).Errors(GatewayError.Of);
        }
    }

    public override FallbackBody Describe(string view, bool forInput)
    {
        var (contract, filter) = forInput ? (settings.Request, settings.Writes?[view]) : (settings.Response, settings.Reads?[view]);
        return new(contract is null ? "application/json" : XmlMediaType, filter?.Describe(contract) ?? contract?.MemberPaths, IsLimitedByView: filter is not null);
    }

    public override async ValueTask<Reply?> HandleAsync(FallbackRequest request)
    {
        var serializer = request.Http.FunctionContext.InstanceServices.GetRequiredService<WireSerializer>();
        var sent = await request.ReadBodyAsync();
        var (status, body, contentType) = await _service.CallAsync(request, sent.Length == 0 ? null : TranslateRequest(sent, request, serializer), serializer.Limits.MaxInputBytes);
        try
        {
            return (body.Length == 0 ? Reply.NoContent() : TranslateResponse(Read(body, WireFormat.Json, contentType, serializer), request.View, serializer)) with { Status = status };
        }
        catch (InputException misfit)
        {
            // The path is left out, because a map's key in it is a value.
            throw UpstreamException.Failed($"Its answer does not fit. {misfit.Errors[0].Message}");
        }
    }

    private static WireNode Read(byte[] body, WireFormat format, string? contentType, WireSerializer serializer) => serializer.Read<WireNode>(body, format, new WireOptions(serializer.Views[0]), contentType);

    private static ArrayBufferWriter<byte> ToJson(WireNode data, WireSerializer serializer)
    {
        var json = new ArrayBufferWriter<byte>();
        try
        {
            serializer.Write(data, typeof(WireNode), WireFormat.Json, new WireOptions(serializer.Views[0]), json);
            return json;
        }
        catch (ShapeException)
        {
            throw new InputException(InputPath.Root, $"As JSON it nests deeper than {serializer.Limits.MaxDepth} levels.");
        }
    }

    private static bool HoldsNothing(WireNode node) => node is WireValue { Text: null or "" } or WireList { Items: [] } || (node is WireObject data && data.Members.All(member => HoldsNothing(member.Value)));

    private byte[] TranslateRequest(byte[] body, FallbackRequest request, WireSerializer serializer)
    {
        var data = Read(body, _requestFormat, request.ForeignHeaders.FirstOrDefault(header => header.Name.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)).Value, serializer);

        // Old clients send every element, filled or not. An empty one is only left out, and so clears nothing.
        data = settings.Writes?[request.View].Apply(data, (path, node) =>
        {
            if (!HoldsNothing(node))
            {
                throw new InputException(path is { Length: > 0 and <= 256 } ? path : InputPath.Root, $"There is no such member. (line {node.Position.Line})");
            }
        }) ?? data;
        return ToJson(data, serializer).WrittenSpan.ToArray();
    }

    private Reply TranslateResponse(WireNode answer, string view, WireSerializer serializer)
    {
        // Dropping what the contract lacks must not turn some other document into an empty one.
        if (answer is WireObject { Members.Count: > 0 } && settings.Response is { MemberPaths: not ["*"] } && settings.Response.Fit(answer) is WireObject { Members: [] })
        {
            throw new InputException(InputPath.Root, "It has none of the contract's members.");
        }

        // The view comes last, so that a hidden member is absent rather than empty.
        var data = settings.Response?.Fit(answer, settings.OmitsNulls) ?? answer;
        data = settings.Reads?[view].Apply(data) ?? data;
        if (settings.Response is null)
        {
            return Reply.Content(ToJson(data, serializer).WrittenMemory, "application/json; charset=utf-8");
        }

        var xml = new ArrayBufferWriter<byte>();
        settings.Response.Write(data, xml, serializer.Limits);
        return Reply.Content(xml.WrittenMemory, settings.ContentType);
    }
}
