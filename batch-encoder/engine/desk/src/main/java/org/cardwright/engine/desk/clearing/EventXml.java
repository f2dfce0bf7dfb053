package org.cardwright.engine.desk.clearing;

import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.keyinfo.KeyInfoFactory;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.cardwright.engine.desk.model.ClearingEvent;
import org.cardwright.hsm.VaultSigningKey;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** One event file, laid out as Quito's section 5.3 describes, with an enveloped signature made in the vault. */
public final class EventXml {
    private static final int STRUCTURE_VERSION = 1;

    /** An event and when it happened. */
    public record Dated(Instant time, ClearingEvent event) {}

    private final Document document;
    private final Element root;
    private final String namespace;

    public EventXml(String profile, boolean rehearsal, Instant created, List<Dated> events) {
        namespace = "urn:cardwright:events:" + profile + ":" + STRUCTURE_VERSION;
        try {
            document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("Every Java runtime has a DOM", e);
        }
        root = child(document, "ArchivoEventos");
        root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, XMLConstants.XMLNS_ATTRIBUTE, namespace);
        root.setAttributeNS(null, "ensayo", Boolean.toString(rehearsal));
        Element header = line("Encabezado");
        value(header, "VersionEstructura", STRUCTURE_VERSION);
        value(header, "NumeroEventos", events.size());
        value(header, "FechaCreacionArchivo", created.getEpochSecond());
        for (int i = 0; i < events.size(); i++) {
            ClearingEvent event = events.get(i).event();
            Element element = line("Evento");
            value(element, "NumeroSecuencial", i + 1);
            value(element, "FechaEvento", events.get(i).time().getEpochSecond());
            value(element, "IdSAM", event.sam());
            Element data = child(element, event.name());
            event.data().forEach((name, text) -> value(data, name, text));
        }
        root.appendChild(document.createTextNode("\n"));
    }

    /** Canonical XML 1.0 without comments, and RSA with SHA-1 or SHA-256. */
    public byte[] signed(VaultSigningKey key, boolean sha256) {
        return signed(key, sha256, List.of());
    }

    /** The signature carries these certificates, or the bare public key if there are none. */
    public byte[] signed(VaultSigningKey key, boolean sha256, List<X509Certificate> chain) {
        XMLSignatureFactory factory = XMLSignatureFactory.getInstance("DOM");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Reference whole = factory.newReference(
                    "",
                    factory.newDigestMethod(sha256 ? DigestMethod.SHA256 : DigestMethod.SHA1, null),
                    List.of(factory.newTransform(Transform.ENVELOPED, (TransformParameterSpec) null)),
                    null,
                    null);
            SignedInfo info = factory.newSignedInfo(
                    factory.newCanonicalizationMethod(CanonicalizationMethod.INCLUSIVE, (C14NMethodParameterSpec) null),
                    factory.newSignatureMethod(sha256 ? SignatureMethod.RSA_SHA256 : SignatureMethod.RSA_SHA1, null),
                    List.of(whole));
            KeyInfoFactory keys = factory.getKeyInfoFactory();
            DOMSignContext context = new DOMSignContext(key, root);
            context.setProperty(VaultSigningKey.XMLDSIG_PROVIDER, VaultSigningKey.PROVIDER);
            factory.newXMLSignature(
                            info,
                            keys.newKeyInfo(List.of(
                                    chain.isEmpty()
                                            ? keys.newKeyValue(key.vault().publicKey(key.id()))
                                            : keys.newX509Data(chain))))
                    .sign(context);
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(out));
        } catch (GeneralSecurityException | MarshalException | XMLSignatureException | TransformerException e) {
            throw new IllegalStateException("Cannot sign an event file", e);
        }
        return out.toByteArray();
    }

    private Element line(String name) {
        root.appendChild(document.createTextNode("\n"));
        return child(root, name);
    }

    private void value(Element parent, String name, Object value) {
        child(parent, name).setTextContent(value.toString());
    }

    private Element child(Node parent, String name) {
        Element element = document.createElementNS(namespace, name);
        parent.appendChild(element);
        return element;
    }
}
