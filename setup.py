"""Compile the kernels. All other metadata is in setup.cfg."""

from Cython.Build import cythonize
from setuptools import Extension, setup

kernels = Extension("*", ["sage_perfcol/core/*.pyx"], include_dirs=["sage_perfcol/core"])
setup(ext_modules=cythonize([kernels]))
