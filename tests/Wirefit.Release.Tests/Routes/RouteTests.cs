namespace Wirefit.Release.Tests;

/// <summary>The backend turns on every package, so its routes include theirs.</summary>
[Collection(nameof(ConfiguredBackend))]
public class RouteTests(ConfiguredBackend backend)
{
    // A function's name is part of it, because settings and dashboards use the name.
    private const string Released = """
        AdminDeleteCustomer DELETE api/v1/admin/customers/{id}
        AdminGetCustomer GET,HEAD api/v1/admin/customers/{id}
        AdminGetQuestion GET,HEAD api/v1/admin/questions/{id}
        AdminImportCustomers POST api/v1/admin/customers
        AdminListCustomers GET,HEAD api/v1/admin/customers
        AdminListQuestions GET,HEAD api/v1/admin/questions
        AdminPutCustomer PUT api/v1/admin/customers/{id}
        AdminPutNote PUT api/v1/admin/questions/{id}/note
        AnswerQuestion POST api/v1/questions/{id}/answers
        AskQuestion POST api/v1/questions
        Feed GET,HEAD api/v1/feed
        GetAnswer GET,HEAD api/v1/questions/{id}/answers/{answerId}
        GetCustomer GET,HEAD api/v1/customers/{id}
        GetHealth GET,HEAD api/health
        GetMe GET,HEAD api/v1/me
        GetQuestion GET,HEAD api/v1/questions/{id}
        LegacyGetCustomer GET,HEAD api/legacy/customers/{id}
        LegacySaveCustomer POST api/legacy/customers
        ListCustomers GET,HEAD api/v1/customers
        ListQuestions GET,HEAD api/v1/questions
        UpdateCustomer PUT api/v1/customers/{id}
        WirefitDeleteSubscription DELETE api/v1/admin/subscriptions/{name}
        WirefitGetSubscription GET,HEAD api/v1/admin/subscriptions/{name}
        WirefitIssueLink POST api/v1/admin/links
        WirefitListDeliveries GET,HEAD api/v1/admin/subscriptions/{name}/deliveries
        WirefitListEndpoints GET,HEAD api/v1/admin/endpoints
        WirefitListLinks GET,HEAD api/v1/admin/links
        WirefitListSubscriptions GET,HEAD api/v1/admin/subscriptions
        WirefitOpenApi GET,HEAD api/openapi.json
        WirefitOpenApiViewer GET,HEAD api/docs
        WirefitPutEndpoint PUT api/v1/endpoints/{name}
        WirefitPutSubscription PUT api/v1/admin/subscriptions/{name}
        WirefitReceiveEvent POST api/v1/events
        WirefitRetryDelivery POST api/v1/admin/subscriptions/{name}/deliveries/{id}/retry
        WirefitRevokeLink DELETE api/v1/admin/links/{id}
        WirefitShowConsole GET,HEAD api/console
        WirefitUseLink * api/l/{token}
        zzzz_WirefitUnknownRoute * api/{*wirefitPath}
        """;

    [Fact]
    public void Every_released_route_keeps_its_function_methods_and_template()
    {
        var released =
            from line in Released.ReplaceLineEndings("\n").Split('\n')
            let parts = line.Split(' ')
            from method in parts[1].Split(',')
            select $"{parts[0]} {method} {parts[2]}";
        var current =
            from route in backend.App.Host.Routes
            from method in route.Methods.DefaultIfEmpty("*")
            select $"{route.Function} {method} {route.Template}";

        Assert.Empty(released.Except(current));
    }
}
