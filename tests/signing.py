"""Makes certificates and signed alerts for the tests."""

from datetime import UTC, datetime

import xmlsec
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from lxml import etree
from xmlsec import constants


class Signer:
    def __init__(self, name, issuer=None, is_authority=False, years=(2030, 2032)):
        self.key = rsa.generate_private_key(65537, 2048)
        self.name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
        issuer = issuer or self
        start, end = (datetime(year, 1, 1, tzinfo=UTC) for year in years)
        certificate = (
            x509.CertificateBuilder(
                issuer.name, self.name, self.key.public_key(), x509.random_serial_number(), start, end
            )
            .add_extension(x509.BasicConstraints(ca=is_authority, path_length=None), critical=True)
            .sign(issuer.key, hashes.SHA256())
        )
        self.pem = certificate.public_bytes(serialization.Encoding.PEM).decode()

    def sign(self, alert, sha1=False, carrying=None, xpath=None):
        """`carrying` are the signers whose certificates go in the message: by default this one."""
        root = etree.fromstring(alert.encode())
        method = constants.TransformRsaSha1 if sha1 else constants.TransformRsaSha256
        signature = xmlsec.template.create(root, constants.TransformExclC14N, method)
        root.append(signature)
        digest = constants.TransformSha1 if sha1 else constants.TransformSha256
        reference = xmlsec.template.add_reference(signature, digest, uri="")
        xmlsec.template.add_transform(reference, constants.TransformEnveloped)
        if xpath:
            transform = xmlsec.template.add_transform(reference, constants.TransformXPath)
            etree.SubElement(transform, f"{{{constants.DSigNs}}}XPath").text = xpath
        xmlsec.template.add_transform(reference, constants.TransformExclC14N)

        private = self.key.private_bytes(
            serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        key = xmlsec.Key.from_memory(private, constants.KeyDataFormatPem)
        carried = [self] if carrying is None else carrying
        for signer in carried:
            key.load_cert_from_memory(signer.pem, constants.KeyDataFormatPem)
        if carried:
            xmlsec.template.add_x509_data(xmlsec.template.ensure_key_info(signature))
        context = xmlsec.SignatureContext()
        context.key = key
        context.sign(signature)
        return etree.tostring(root, encoding="unicode")
