using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wirefit.Benchmarks;

/// <summary>Made-up questions, each with an author and two answers. Some text has accents or needs escaping.</summary>
public static class Samples
{
    private static readonly (string Company, string City, string? Region, string Country)[] Places =
        [("Bäckerei am Hafen", "Kiel", null, "Germany"), ("Ridge & River Bikes", "Burlington", "VT", "USA"), ("Livraria da Ponte", "Porto", null, "Portugal"), ("Harbour Tools", "Leeds", null, "UK")];

    /// <summary>ASP.NET Core's settings, less the nulls.</summary>
    public static JsonSerializerOptions JsonOptions { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static ViewRules AddRules(ViewRules rules)
    {
        rules.Views("public", "contact", "admin").For<Customer>().RaiseTo("contact", (customer, call) => call.Caller.Is(customer.CustomerId));
        return rules;
    }

    public static List<Question> Questions(int count) => [.. Enumerable.Range(0, count).Select(index => new Question(
        $"q{index:D7}",
        $"Can invoice {index} come as XML?",
        $"Our accounting system reads nothing else, and order {index * 7} is due at the end of the month.",
        ["billing", "xml"],
        Time(index),
        Customer(index),
        [.. Enumerable.Range(1, 2).Select(number => new Answer($"a{index:D7}-{number}", "Yes. Ask for it with the Accept header.", Time(index + number), Customer(index + number), "HIDDEN"))],
        "HIDDEN"))];

    public static Customer Customer(int index)
    {
        var (company, city, region, country) = Places[index % Places.Length];
        return new($"K{index:D7}", company, city, region, country, "Order Desk", $"{index % 90} Mill Lane", "+49 431 555 0142", $"orders{index}@shop.example", index % 3 > 0, new(2016, 2, 1 + (index % 28)), $"DE{index:D9}", 4200.50m, "HIDDEN");
    }

    public static PublicDto Public(Customer from) => new() { CustomerId = from.CustomerId, CompanyName = from.CompanyName, City = from.City, Region = from.Region, Country = from.Country };

    public static ContactDto Contact(Customer from) => new()
    {
        CustomerId = from.CustomerId,
        CompanyName = from.CompanyName,
        City = from.City,
        Region = from.Region,
        Country = from.Country,
        ContactName = from.ContactName,
        Address = from.Address,
        Phone = from.Phone,
        Email = from.Email,
        Active = from.Active!.Value,
        Since = from.Since!.Value,
        TaxId = Mask(from.TaxId),
    };

    public static string Mask(string? text) => string.Concat("****", text.AsSpan(^4));

    public static List<QuestionDto<TAuthor>> Dtos<TAuthor>(List<Question> questions, Func<Customer, TAuthor> author) => questions.ConvertAll(question => new QuestionDto<TAuthor>
    {
        Id = question.Id,
        Title = question.Title,
        Body = question.Body,
        Tags = question.Tags,
        AskedAt = question.AskedAt,
        Author = author(question.Author),
        Answers = question.Answers.ConvertAll(answer => new AnswerDto<TAuthor> { Id = answer.Id, Body = answer.Body, AnsweredAt = answer.AnsweredAt, Author = author(answer.Author) }),
    });

    private static DateTime Time(int index) => new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMilliseconds(index * 1_234_567L);
}
