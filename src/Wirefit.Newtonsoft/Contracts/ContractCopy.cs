namespace Wirefit.Newtonsoft;

/// <summary>
/// A resolver shares its contracts with the whole app, and the library has no way to copy one. So they are copied field
/// by field, and the fields that need more are found by their type, never by their name.
/// </summary>
internal static class ContractCopy
{
    public static T Of<T>(T original)
        where T : class
    {
        var copy = (T)ObjectState.CopyAsIs(original);
        foreach (var field in ObjectState.FieldsOf(original.GetType()))
        {
            switch (field.GetValue(original))
            {
                // What it has cached was resolved without the view.
                case JsonContract:
                    field.SetValue(copy, null);
                    break;
                case List<SerializationCallback> callbacks:
                    field.SetValue(copy, callbacks.ToList());
                    break;
                case JsonPropertyCollection members:
                    var own = new JsonPropertyCollection(((JsonContract)(object)original).UnderlyingType);
                    Replace(own, members.Select(Of));
                    field.SetValue(copy, own);
                    break;
            }
        }

        return copy;
    }

    /// <summary>The collection is keyed by name, so it is filled again after any is renamed.</summary>
    public static void Replace(JsonPropertyCollection members, IEnumerable<JsonProperty> with)
    {
        var all = with.ToList();
        members.Clear();
        all.ForEach(members.Add);
    }
}
