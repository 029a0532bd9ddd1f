using System.Collections.Concurrent;
using System.Drawing;

namespace Shop;

public sealed class Catalog() : ConcurrentDictionary<int, Product>([new(1, new Product(1, "Lamp", new Size(20, 45), "acme", "XX00123456781234", 0.35m))]);
