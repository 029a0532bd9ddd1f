namespace Wirefit.Benchmarks;

// The backend's models and rules, without its validation, which no contender has.
[Visible("public")]
public sealed record Question(string Id, string Title, string Body, List<string> Tags, DateTime AskedAt, Customer Author, List<Answer> Answers, [property: Visible("admin")] string? ModeratorNote);

[Visible("public")]
public sealed record Answer(string Id, string Body, DateTime AnsweredAt, Customer Author, [property: Visible("admin")] string? ModeratorNote);

public sealed record Customer(
    [property: Visible("public")] string CustomerId,
    [property: Visible("public")] string CompanyName,
    [property: Visible("public")] string? City,
    [property: Visible("public")] string? Region,
    [property: Visible("public")] string? Country,
    [property: Visible("contact")] string? ContactName,
    [property: Visible("contact")] string? Address,
    [property: Visible("contact")] string? Phone,
    [property: Visible("contact")] string? Email,
    [property: Visible("contact")] bool? Active,
    [property: Visible("contact")] DateOnly? Since,
    [property: Visible("contact"), Masked(Until = "admin", KeepLast = 4), Writable("contact")] string? TaxId,
    [property: Visible("admin")] decimal? CreditLimit,
    [property: Visible("admin")] string? Notes);
