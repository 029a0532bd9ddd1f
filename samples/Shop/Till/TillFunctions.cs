namespace Shop;

public static class TillFunctions
{
    [Function("GetReceipt")]
    public static Receipt GetReceipt([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "receipts/{number:int}")] HttpRequestData request, int number) =>
        new() { Number = number, Total = 49.9m, Margin = 0.35m };

    [Function("Scan")]
    public static int Count([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "till/scans")] HttpRequestData request, Scan scan) => scan.Count;

    [Function("UploadJournal")]
    public static long Upload([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "till/journal")] HttpRequestData request, Stream body) => body.Length;
}
