using System.Buffers;
using System.Text;
using FolkerKinzel.VCards;
using FolkerKinzel.VCards.Enums;

namespace Wirefit.Backend;

/// <summary>Writes <see cref="ContactCard"/>s as vCard 3.0, the version that address books agree on.</summary>
internal sealed class VCardFormat() : WireFormat("vcard", "text/vcard", "text/x-vcard")
{
    // A timestamp would give the same customer other bytes, and another ETag, every second.
    private const VcfOpts Options = VcfOpts.Default & ~VcfOpts.UpdateTimeStamp;

    public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output)
    {
        foreach (var card in (data is WireList list ? list.Items : [data]).OfType<WireObject>())
        {
            Encoding.UTF8.GetBytes(Vcf.AsString([ToVCard(card)], VCdVersion.V3_0, options: Options), output);
        }
    }

    private static VCard ToVCard(WireObject card)
    {
        var address = AddressBuilder.Create()
            .AddStreet(Text(nameof(ContactCard.Street)))
            .AddLocality(Text(nameof(ContactCard.City)))
            .AddRegion(Text(nameof(ContactCard.Region)))
            .AddPostalCode(Text(nameof(ContactCard.PostalCode)))
            .AddCountry(Text(nameof(ContactCard.Country)))
            .Build();
        var name = Text(nameof(ContactCard.Person)) ?? Text(nameof(ContactCard.Organization));
        return VCardBuilder.Create(setContactID: false)
            .ContactID.Set(Text(nameof(ContactCard.Id)))
            .DisplayNames.Add(name)
            .NameViews.Add(NameBuilder.Create().AddSurname(name).Build())
            .Organizations.Add(Text(nameof(ContactCard.Organization)))
            .Titles.Add(Text(nameof(ContactCard.Title)))
            .Addresses.Add(address, parameters: kind => kind.PropertyClass = PCl.Work)
            .Phones.Add(Text(nameof(ContactCard.Phone)), parameters: kind => kind.PhoneType = Tel.Voice)
            .Phones.Add(Text(nameof(ContactCard.Fax)), parameters: kind => kind.PhoneType = Tel.Fax)
            .EMails.Add(Text(nameof(ContactCard.Email)))
            .VCard;

        // In 3.0 the library escapes neither a backslash nor a bare carriage return, and either would let a value out of its field.
        string? Text(string member) => card.GetText(member)?.Replace(@"\", @"\\", StringComparison.Ordinal).ReplaceLineEndings("\n");
    }
}
