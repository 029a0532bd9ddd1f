namespace Shop;

public sealed record Scan(string Barcode, int Count)
{
    public static async ValueTask<Scan> BindAsync(RawRequest request) =>
        (await new StreamReader(request.Body).ReadToEndAsync()).Split('|') is [var barcode, var text] && int.TryParse(text, out var count)
            ? new Scan(barcode, count)
            : throw new InputException("$", "Expected a barcode, a bar and a count.");
}
