using System.Xml.Serialization;

namespace Wirefit.Benchmarks;

// What a team without views writes: classes that hold exactly what one audience sees.
[XmlType("Question")]
public sealed class QuestionDto<TAuthor>
{
    public string? Id { get; set; }

    public string? Title { get; set; }

    public string? Body { get; set; }

    public List<string>? Tags { get; set; }

    public DateTime AskedAt { get; set; }

    public TAuthor? Author { get; set; }

    public List<AnswerDto<TAuthor>>? Answers { get; set; }
}

[XmlType("Answer")]
public sealed class AnswerDto<TAuthor>
{
    public string? Id { get; set; }

    public string? Body { get; set; }

    public DateTime AnsweredAt { get; set; }

    public TAuthor? Author { get; set; }
}

public sealed record PublicDto
{
    public string? CustomerId { get; set; }

    public string? CompanyName { get; set; }

    public string? City { get; set; }

    public string? Region { get; set; }

    public string? Country { get; set; }
}

public sealed record ContactDto
{
    public string? CustomerId { get; set; }

    public string? CompanyName { get; set; }

    public string? City { get; set; }

    public string? Region { get; set; }

    public string? Country { get; set; }

    public string? ContactName { get; set; }

    public string? Address { get; set; }

    public string? Phone { get; set; }

    public string? Email { get; set; }

    public bool Active { get; set; }

    public DateOnly Since { get; set; }

    public string? TaxId { get; set; }
}
