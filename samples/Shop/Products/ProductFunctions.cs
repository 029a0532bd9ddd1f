namespace Shop;

public sealed class ProductFunctions(Catalog catalog)
{
    [Function("GetProduct")]
    public Product? Get([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "products/{id:int}")] HttpRequestData request, int id) =>
        catalog.GetValueOrDefault(id);

    [Function("GetProductForStaff")]
    public Product? GetForStaff([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "office/products/{id:int}")] HttpRequestData request, int id) =>
        catalog.GetValueOrDefault(id);

    [Function("PutProduct"), RequireCaller]
    public Product Put([HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "products/{id:int}")] HttpRequestData request, int id, Update<Product> update, Caller caller) =>
        catalog.TryGetValue(id, out var stored) && caller.Is(stored.Seller)
            ? catalog[id] = update.ApplyTo(stored)
            : throw new ProblemException(Problem.Forbidden("Only its seller may change a product."));
}
