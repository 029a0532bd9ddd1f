namespace Wirefit.Backend;

/// <summary>The model that stands for a customer in vCard. All of it may be public, because it is made from what the caller's view shows.</summary>
[Visible(Views.Public)]
public sealed record ContactCard(
    string? Id,
    string? Organization,
    string? Person,
    string? Title,
    string? Street,
    string? City,
    string? Region,
    string? PostalCode,
    string? Country,
    string? Phone,
    string? Fax,
    string? Email)
{
    public static ContactCard Of(Customer shown) => new(
        shown.CustomerId, shown.CompanyName, shown.ContactName, shown.ContactTitle, shown.Address, shown.City, shown.Region, shown.PostalCode, shown.Country, shown.Phone, shown.Fax, shown.Email);
}
