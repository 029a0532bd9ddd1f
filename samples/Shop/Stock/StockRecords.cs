#nullable enable
using System;
using System.Collections.Generic;
using Wirefit.Serialization;

namespace Shop.Legacy;

// Every member is public until you give it a [Visible] or [Hidden] of its own.
[Visible("public")]
public sealed record Stock
{
    public DateOnly? Date { get; init; }

    public IReadOnlyList<Item>? Items { get; init; }
}

[Visible("public")]
public sealed record Item
{
    public long? No { get; init; }

    public bool? Soldout { get; init; }

    public string? Name { get; init; }

    public decimal? Price { get; init; }
}
