using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Shop;

[Grant("support"), Grant("finance", Scope = "payments.read")]
public sealed class SupplierFunctions
{
    private static readonly Supplier Acme = new("Acme", "Bonn", "Mill Lane 1", "XX00123456781234");

    [Function("GetSupplier"), Adopt, ProducesResponseType<Supplier>(200)]
    public static IActionResult Get(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "suppliers/{name}")] HttpRequest request,
        string name) => name == "acme" ? new OkObjectResult(Acme) : new NotFoundResult();

    [Function("PatchSupplier"), Authorize]
    public static Supplier Patch(
        [HttpTrigger(AuthorizationLevel.Anonymous, "patch", Route = "suppliers/acme")] HttpRequest request,
        Update<Supplier> update) => update.ApplyTo(Acme);
}
