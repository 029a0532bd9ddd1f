using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Wirefit.Serialization;
using FromBodyAttribute = Microsoft.AspNetCore.Mvc.FromBodyAttribute;

namespace ProbeApp.Existing;

[Visible("public")]
public sealed class Account
{
    [StringLength(20)]
    public string DisplayName { get; set; } = "";

    public string? City { get; set; }

    public string? Note { get; set; }

    [Visible("support")]
    public string? Address { get; set; }

    [Visible("finance")]
    public string? Iban { get; set; }

    [Visible("admin")]
    public int? Risk { get; set; }

    public static Account Stored => new() { DisplayName = "Jürgen & <Co>", City = "Bonn", Address = "SECRET-A", Iban = "SECRET-I", Risk = 7 };
}

/// <summary>A model with nothing hidden, whose bytes must not change.</summary>
[Visible("public")]
[JsonDerivedType(typeof(Parcel), "parcel")]
public record Shipment([property: Range(1, 9)] int Id, string Label, DayOfWeek Day = DayOfWeek.Friday, string? Note = null);

[Visible("public")]
public sealed record Parcel(int Id, string Label, decimal Weight) : Shipment(Id, Label);

public sealed class ShipmentOutputs
{
    [HttpResult]
    public IActionResult? Result { get; init; }

    [QueueOutput("probe")]
    public string? Message { get; init; }
}

[Visible("public")]
public sealed class TenantSearch
{
    [FromQuery(Name = "q")]
    public string? Text { get; set; }

    [FromHeader(Name = "X-Tenant")]
    public string? Tenant { get; set; }

    [ModelBinder(Name = "p")]
    public int Page { get; set; } = 1;

    [Visible("admin"), FromQuery(Name = "gone")]
    public bool Deleted { get; set; }
}

[Visible("public")]
public sealed record Rename([property: FromRoute] int Id, string Name)
{
    [JsonIgnore, FromHeader(Name = "X-Tenant")]
    public string? Tenant { get; init; }
}

public sealed record Gathered([FromRoute(Name = "id")] int Number, [FromBody] Item Item, [FromServices] Greeter Greeter, Caller Caller)
{
    [FromHeader(Name = "X-Size"), Range(1, 5)]
    public int Size { get; set; } = 2;
}

public sealed record Point(int X, int Y) : IParsable<Point>
{
    static Point IParsable<Point>.Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

    static bool IParsable<Point>.TryParse(string? s, IFormatProvider? provider, out Point result)
    {
        var parts = s!.Split('x');
        result = parts is [var x, var y] ? new(int.Parse(x, provider), int.Parse(y, CultureInfo.InvariantCulture)) : null!;
        return result is not null;
    }
}

public sealed record Client(string Agent)
{
    public static ValueTask<Client?> BindAsync(HttpContext context) =>
        new((string?)context.Request.Headers["X-Agent"] is { } agent ? new Client(agent) : null);
}

[Visible("public")]
public sealed record Member(string Name, [property: Visible("admin")] string Email);

[AttributeUsage(AttributeTargets.Method)]
public sealed class EnforcedElsewhereAttribute : Attribute, IAuthorizationFilter
{
    public void OnAuthorization(AuthorizationFilterContext context) => context.Result = new ForbidResult();
}

public sealed class AccountValidator : IInputValidator
{
    public bool CanValidate(Type type) => type == typeof(Account);

    public async ValueTask<IReadOnlyList<InputError>> ValidateAsync(InputToValidate input, CancellationToken cancellationToken)
    {
        await Task.Yield();
        var account = (Account)input.Model;
        return account.DisplayName == "taken"
            ? [new(nameof(Account.DisplayName), $"It is taken. {account.Iban}{input.CanWrite(nameof(Account.Iban))}"), new(nameof(Account.Iban), "Dropped.")]
            : [];
    }
}
