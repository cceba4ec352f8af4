"""The paper of Greferath and Zumbrägel, section by section."""
